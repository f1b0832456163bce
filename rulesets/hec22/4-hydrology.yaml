# Chapter 4: hydrology.

rules: []
