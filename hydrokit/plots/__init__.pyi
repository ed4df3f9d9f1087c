from .basic import curves as curves
from .friction import moody as moody
from .sketches import sketch as sketch
