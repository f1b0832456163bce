"""What a table or a layer says that its reading leaves out, or contradicts.

These name a doubt or ask a question. They do not change what is read.
"""
