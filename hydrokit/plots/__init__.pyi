from .basic import curves as curves
from .demand import mass_curve as mass_curve
from .demand import meter_record as meter_record
from .friction import moody as moody
from .profiles import grade_lines as grade_lines
from .sketches import sketch as sketch
