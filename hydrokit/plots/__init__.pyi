from .basic import curves as curves
from .friction import moody as moody
from .networks import network_map as network_map
from .sketches import sketch as sketch
