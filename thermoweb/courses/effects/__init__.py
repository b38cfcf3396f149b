"""What an action does to people's grades, givens, deadlines and rights.

The course is read before the action and after it, and the two are compared. So an action need not
know its own effects, and one that nobody thought of is found too.
"""
