from .basic import curves as curves
from .friction import moody as moody
from .profiles import grade_lines as grade_lines
from .pumps import pump_and_system as pump_and_system
from .pumps import pump_curves as pump_curves
from .networks import network_map as network_map
from .sketches import sketch as sketch
