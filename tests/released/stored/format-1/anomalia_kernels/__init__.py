# Written by Anomalia from the template kernels/init.py.j2. Do not edit: derive it again.
"""Numeric kernels, generated from verified derivations. Each module stands alone beside NumPy.

Import the ones that you need: `from anomalia_kernels import series`.
"""

__all__ = []
