from .basic import curves as curves
from .friction import moody as moody
from .profiles import grade_lines as grade_lines
from .sketches import sketch as sketch
from .transients import surge_envelope as surge_envelope
from .transients import surge_trace as surge_trace
