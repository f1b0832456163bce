# Chapter 8: structures.

rules: []
