<?xml version="1.0" encoding="UTF-8"?>
<!-- The invented finished ground of Cedar Hollow. A point is northing, easting and elevation. -->
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="2026-01-01" time="00:00:00">
  <Units>
    <Imperial linearUnit="foot" areaUnit="squareFoot" volumeUnit="cubicFeet" temperatureUnit="fahrenheit" pressureUnit="inHG"/>
  </Units>
  <Surfaces>
    <Surface name="Finished">
      <Definition surfType="TIN">
        <Pnts>
          <P id="1">1580 950 126.9</P>
          <P id="2">1580 1000 126.4</P>
          <P id="3">1580 1140 119.9</P>
          <P id="4">1580 1300 123.4</P>
          <P id="5">1580 1480 133.4</P>
          <P id="6">1580 1600 121.4</P>
          <P id="7">1580 1900 117.4</P>
          <P id="8">1580 1950 116.9</P>
          <P id="9">2000 950 130.5</P>
          <P id="10">2000 1000 130.0</P>
          <P id="11">2000 1140 123.5</P>
          <P id="12">2000 1300 127.0</P>
          <P id="13">2000 1480 137.0</P>
          <P id="14">2000 1600 125.0</P>
          <P id="15">2000 1900 121.0</P>
          <P id="16">2000 1950 120.5</P>
          <P id="17">2300 950 136.5</P>
          <P id="18">2300 1000 136.0</P>
          <P id="19">2300 1140 129.5</P>
          <P id="20">2300 1300 133.0</P>
          <P id="21">2300 1480 143.0</P>
          <P id="22">2300 1600 131.0</P>
          <P id="23">2300 1900 127.0</P>
          <P id="24">2300 1950 126.5</P>
        </Pnts>
        <Faces>
          <F>1 2 10</F><F>1 10 9</F>
          <F>2 3 11</F><F>2 11 10</F>
          <F>3 4 12</F><F>3 12 11</F>
          <F>4 5 13</F><F>4 13 12</F>
          <F>5 6 14</F><F>5 14 13</F>
          <F>6 7 15</F><F>6 15 14</F>
          <F>7 8 16</F><F>7 16 15</F>
          <F>9 10 18</F><F>9 18 17</F>
          <F>10 11 19</F><F>10 19 18</F>
          <F>11 12 20</F><F>11 20 19</F>
          <F>12 13 21</F><F>12 21 20</F>
          <F>13 14 22</F><F>13 22 21</F>
          <F>14 15 23</F><F>14 23 22</F>
          <F>15 16 24</F><F>15 24 23</F>
        </Faces>
      </Definition>
    </Surface>
  </Surfaces>
</LandXML>
