"""hydrokit: a course and toolkit for water-supply hydraulics.

    >>> import hydrokit as hk
    >>> main = hk.Pipe(length="100 m", diameter="100 mm", roughness="0.1 mm")
    >>> round(main.head_loss("10 L/s"), 3)
    1.794

The public names are listed in ``__init__.pyi``, and each is loaded on first use.
"""

import lazy_loader

__version__ = "0.1.0"
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
