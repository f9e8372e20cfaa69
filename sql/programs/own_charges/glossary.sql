/*
codes = "select charge from own_charges"

[formulas.own_charge]
title = "A charge of your own"
steps = ["amount = round(price * quantity, 2)"]
standing = "own"
note = """Its query gives the quantity and the price. The rows cited are the line's own, in each table that the query \
rests on. It may also read those of other times or QSEs."""
evidence = ["own_charge"]
*/
