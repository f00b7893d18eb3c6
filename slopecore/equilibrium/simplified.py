"""The methods that leave out shear between slices: Ordinary, Bishop and Janbu."""

from slopecore.arrays import Array
from slopecore.equilibrium import layout as at
from slopecore.equilibrium.compiled import compiled
from slopecore.equilibrium.layout import Slices
from slopecore.equilibrium.slicing import sag

# A drive below this share of its terms is rounding error, as under level ground
_BALANCED = 1e-9


@compiled
def ordinary(table: Array, base: Array, count: int, centre_x: float, circular: bool) -> float:
    """Fellenius: each base carries its own slice, N = P cos α - H sin α.

    Moments about the centre of a circle; forces along the bases of a polyline.
    """
    drive = gross = resistance = owed = 0.0
    for i in range(count):
        sin, cos, down, forward = table[at.SIN, i], table[at.COS, i], table[at.DOWN, i], table[at.FORWARD, i]
        water = table[at.PORE_PRESSURE, i] * table[at.LENGTH, i]
        pressing = down * cos - forward * sin - owed
        normal = max(pressing, water)
        # What a support or the water in a crack lifts from one base must not hang on that slice's width
        thrust = table[at.SUPPORT_FORWARD, i] + (table[at.LOAD_FORWARD, i] if i == 0 else 0.0)
        owed = min(normal - pressing, owed + max(thrust * sin - table[at.SUPPORT_DOWN, i] * cos, 0.0))
        arm = (centre_x - table[at.X, i]) * sin + table[at.MOMENT_ARM, i] * cos if circular else 1.0
        push = (down * sin + forward * cos) * arm + (table[at.MOMENT, i] if circular else 0.0)
        drive, gross = drive + push, gross + abs(push)
        resistance += (table[at.ADHESION, i] + normal * base[at.FRICTION, i]) * arm
    return max(resistance, 0.0) / drive if drive > _BALANCED * gross else at.UNDRIVEN


@compiled
def simplified(table: Array, base: Array, count: int, moments: bool, guess: float) -> float:
    """Bishop (moments) or Janbu (horizontal forces), with N from each slice's vertical equilibrium.

    Both come to Σ w A / (F + tan φ tan α) = Σ w (P tan α + H) + M, where w is 1 for Janbu and the depth
    of the base below the axis for Bishop, and A = (c' b + (P - u b) tan φ) / cos² α. The terms w A and
    tan φ tan α are left in the scratch rows.
    """
    drive = gross = pole = 0.0
    for i in range(count):
        weight = table[at.MOMENT_ARM, i] if moments else 1.0
        secant = 1 / table[at.COS, i]
        tan, down, friction = table[at.SIN, i] * secant, table[at.DOWN, i], base[at.FRICTION, i]
        push = weight * (down * tan + table[at.FORWARD, i]) + (table[at.MOMENT, i] if moments else 0.0)
        drive, gross = drive + push, gross + abs(push)
        table[at.SCRATCH_A, i] = weight * secant * max(table[at.ADHESION, i] + down * friction * secant, 0.0)
        table[at.SCRATCH_B, i] = friction * tan
    if not drive > _BALANCED * gross:
        return at.UNDRIVEN
    for i in range(count):
        pole = max(pole, -table[at.SCRATCH_B, i])

    # The reciprocal of the sum is concave and nearly straight in F, which suits Newton's method
    fs = max(guess, 1.5 * pole)
    for _ in range(100):
        total = slope = 0.0
        for i in range(count):
            reciprocal = 1 / (fs + table[at.SCRATCH_B, i])
            term = table[at.SCRATCH_A, i] * reciprocal
            total, slope = total + term, slope + term * reciprocal
        if total <= 0 or fs - pole < 1e-9:
            return pole
        step = total / slope * (total / drive - 1)
        if fs + step <= pole:
            fs = pole + (fs - pole) / 10
            continue
        fs += step
        if abs(step) < 1e-5 * (fs - pole):
            return fs
    return at.UNSOLVED


@compiled
def correction(method: int, slices: Slices, count: int) -> float:
    """What multiplies the root of a method's equations.

    That is one, but for Janbu's f0 = 1 + b (d/L - 1.4 (d/L)²), the usual fit to his chart.
    """
    if method != at.JANBU_CORRECTED:
        return 1.0
    base, (chord, depth) = slices.base, sag(slices, count)
    frictional = cohesive = False
    for i in range(count):
        frictional |= base[at.FRICTION, i] > 0
        cohesive |= base[at.COHESION, i] > 0 or base[at.STRENGTH_RATIO, i] > 0
    factor = 0.5 if frictional and cohesive else 0.31 if frictional else 0.69
    ratio = min(depth / chord, 1 / 2.8)  # the fit turns down beyond the end of the chart
    return 1 + factor * (ratio - 1.4 * ratio**2)
