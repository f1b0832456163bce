# Chapter 9: conduits.

rules: []
