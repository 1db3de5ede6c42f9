"""SymPy's side of AlgebraBenchmarks. For each line read, derives and simplifies the offset slider's velocity and acceleration."""
import sys

import sympy
from sympy.core.cache import clear_cache

r, l, omega = sympy.symbols("r l omega", positive=True)
e, phi = sympy.symbols("e phi", real=True)

for request in sys.stdin:
    if request.strip() == "derive":
        # Otherwise every run after the first would time a look-up.
        clear_cache()
        x = r * sympy.cos(phi) + sympy.sqrt(l**2 - (r * sympy.sin(phi) + e) ** 2)
        v = sympy.simplify(sympy.diff(x, phi) * omega)
        a = sympy.simplify(sympy.diff(v, phi) * omega)
        print(f"{v}; {a}", flush=True)
    else:
        print(sympy.count_ops(sympy.sympify(request)), flush=True)
