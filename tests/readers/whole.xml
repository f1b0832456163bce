<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2">
<Units><Imperial linearUnit="foot" areaUnit="acre" diameterUnit="inch" flowUnit="cubicFeetSecond"/></Units>
<CgPoints><CgPoint name="1">1000 2000</CgPoint></CgPoints>
<PipeNetworks><PipeNetwork name="Cañada" pipeNetType="storm"><Structs>
<Struct name="Peña" elevRim="110" elevSump="101"><Center pntRef="1"/><CircStruct diameter="48" lossCoeff="1.25"/><Invert elev="102" flowDir="out" refPipe="P1"/></Struct>
<Struct name="B" elevRim="109"><Center>1100 2100</Center><RectStruct length="4" width="4"/><Invert elev="101" flowDir="in" refPipe="P1"/><Invert elev="100.5" flowDir="out" refPipe="P2"/><StructFlow lossIn="0" lossOut="0" hglIn="103.1"/></Struct>
<Struct name="O"><Center>1300 2100</Center><OutletStruct/><Invert elev="99.5" flowDir="in" refPipe="P2"/></Struct>
</Structs><Pipes>
<Pipe name="P1" refStart="Peña" refEnd="B"><CircPipe diameter="18" mannings="0.013" thickness="0.2"/><PipeFlow flowIn="0" areaCatchment="1.5" runoffCoeff="0.8" timeInlet="10" intensity="4"/><Center>1029.2893 2070.7107</Center></Pipe>
<Pipe name="P2" refStart="B" refEnd="O" slope="0.005"><RectPipe width="3" height="2" mannings="0.013"/><PipeFlow flowIn="6" hglDown="103"/></Pipe>
</Pipes></PipeNetwork></PipeNetworks></LandXML>
