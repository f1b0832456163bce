# Chapter 7: inlets.

rules: []
