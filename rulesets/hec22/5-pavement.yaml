# Chapter 5: pavement drainage.

rules: []
