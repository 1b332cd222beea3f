"""The many ways of writing an answer. Every expected value is a textbook closed form."""

import pytest

from beamlib import Beam
from beamlib.homework.check import check
from tests.homework.answer_beams import BEAMS

# fmt: off
RIGHT = {
    ("tip load", "deflection", "L"): [
        "-PL^3/3 E I", "- P L^3 / 3 E I", "-P·L³/(3·E·I)", "-P⋅L³∕3EI", "–PL**3/(3*E*I)",
        "-1/3 PL^3/EI", "-1/3PL^3/(EI)", "-⅓PL³/EI", "-1/3EI PL^3", "-1/(3EI) * PL^3", "-P/3EI L^3",
        "-[PL^3]/[3EI]", "-{PL^3}/{3EI}", "-PL^{3}/3EI", "-PL^(3)/3/E/I", "-PL^3(3EI)^-1",
        "-PL³(3EI)⁻¹", "-P×L^3÷(3×E×I)", "-P.L^3/(3.E.I)", "-LLLP/3IE", "-PL3/3EI", "-pl^3/3ei",
        "-PL^3/3El", "-PL^3/3EJ", "-WL^3/3EI", "-Pℓ³/3EI", "-𝑃𝐿³/3𝐸𝐼",
        "－ＰＬ＾３／３ＥＩ", "-РL^3/3ЕІ",
        r"$-\dfrac{P L^{3}}{3\,E I}$", r"\[ -\frac{1}{3}\cdot\frac{PL^3}{EI} \]",
        r"\delta_{\max} = -\frac{P\ell^3}{3EI}", r"-\frac13\frac{PL^3}{EI}",
        r"\left(-\frac{PL^3}{3EI}\right)", r"\boxed{\frac{PL^3}{3EI}\downarrow}",
        r"\frac{PL^3}{3EI}\ \text{(down)}", r"v\left(L\right)=-\frac{PL^{3}}{3\mathrm{EI}}",
        "v(L) = -PL^3/3EI", "v(x=L) = -PL^3/3EI", "y_B = -PL^3/3EI",
        "δ_max=-PL^3/3EI", "ΔB ≈ -PL^3/3EI",
        "EIv = -PL^3/3", "EI v(L) = -PL^3/3", "E*I*δ = -PL^3/3", "3EIy = -PL^3", "-v = PL^3/3EI",
        "deflection = -PL^3/3EI", "Tip deflection: -PL^3/3EI", "= -PL^3/3EI", "-PL^3/3EI.",
        "the deflection is -PL^3/3EI", "-PL^3/3EI = δ",
        "-PL^3/3EI at x = L", "-PL^3/3EI (at the tip)",
        "v = PL^3/6EI - PL^3/2EI = -PL^3/3EI", "PL^3/3EI ↓", "↓PL^3/3EI", "PL^3/3EI downwards",
        "PL^3/3EI, Downward", "down PL^3/3EI", "PL^3/3EI [down]", "PL^3/3EI (↓)", "-0,333 PL^3/EI",
        "-3.33e-1 PL^3/EI", "-2PL^3/6EI", "  -PL^3/3EI\n", "-PL^3/3EI\u200b", "-(PL^3/3EI)",
        "-P*L^3/3/(E*I)", "PL^3/-3EI", "-PL^3/3EI_z", "-sqrt(P^2 L^6)/3EI", "-PL^3/(3EI) downward",
    ],
    ("tip load", "slope", "L"): [
        "-PL^2/2EI", "PL^2/2EI cw", "PL^2/2EI clockwise", "PL²/2EI ↻", "θ_B = -PL^2/2EI rad",
        "-PL^2/2EI (cw)", "EIθ = -PL^2/2", "EI v'(L) = -PL^2/2", "EI dv/dx = -PL^2/2",
        r"\theta = -\frac{PL^2}{2EI}\,\mathrm{rad}",
        r"EI\frac{dv}{dx} = -PL^2/2", "-PL²/2EI radians",
    ],
    ("tip load", "moment", 0): ["-PL", "PL hogging", "-PL (hogging)", "M_A = -P L", "-Fl"],
    ("tip load", "reaction-couple", 0): [
        "PL", "+PL", "PL ccw", "PL anticlockwise", "PL anti-clockwise",
        "PL counter clockwise", "PL ↺",
    ],
    ("tip load", "reaction", 0): ["P", "R_A = P", "P up", "+P ↑", "F", "Ay = P", "1P"],
    ("tip load", "deflection", 0): ["0", "0.0", "-0", "zero", "v(0) = 0", "PL^3/EI - PL^3/EI"],
    ("tip load", "deflection", None): [
        "-P/6EI (3Lx^2 - x^3)", "P/6EI(x^3-3Lx^2)", "-Px^2/6EI (3L-x)", "1/EI (Px^3/6 - PLx^2/2)",
        "1/6EI (Px^3 - 3PLx^2)", "v(x) = Px²(x−3L)/6EI",
        "Px^2(3L-x)/6EI down", "6EIv = Px^3 - 3PLx^2",
        "-Pz^2(3L-z)/6EI", "-Px^2[3L-x]/6EI",
        "(P/EI)(0.1667x^3 - 0.5Lx^2)", "P/6EI x^3 - PL/2EI x^2",
        "-Px^2(3L-x)/6EI for 0 ≤ x ≤ L",
        "EI y(x) = P<x>^3/6 - PL<x-0>^2/2", "Px^2(x-3L)/6EI (down)",
    ],
    ("tip load", "moment", None): ["-P(L-x)", "Px - PL", "P(L-x) hogging", "EIv'' = P(x-L)"],
    ("tip load", "max-moment", None): [
        "M = -P x L", "-PL = -PL", "`-PL`", '"-PL"', "M + PL = 0 => M = -PL", "PL hogging moment",
    ],
    ("tip load", "max-deflection", None): [
        "EIv = -PL^3/3, so v = -PL^3/3EI", "EIv = -PL^3/3, v = -PL^3/3EI", "∴ δ = -PL^3/3EI",
        "The deflection is PL^3/3EI in the downward direction.",
    ],
    ("stretch c", "reaction", 0): ["cw", "wL - wL + cw", "cw up", "1cw"],
    ("stretch c", "reaction-couple", 0): ["wc^2/2 ccw", "ccw/2", "ccw/2 (ccw)"],
    ("metric", "reaction", "8 m"): ["0.375P = 26.25 kN", "70 x 3/8 kN", "70x3/8 = 26.25 kN"],
    ("load at a", "moment", None): [r"Px - Pa - P{\left\langle - a + x \right\rangle}^{1}"],
    ("central load", "shear", None): [r"P/2 - P{\langle x - L/2 \rangle}^{0}", "P/2-P[x-L/2]^0"],
    ("tip load", "shear", None): ["P", "V(x) = P"],
    ("tip couple", "deflection", "L"): [
        "M₀L²/2EI", "M_{0}L^2/2EI", "ML^2/2EI", "MoL^2/2EI",
        "M_o L^2/2EI", "M0 L^2/2EI up", "½M0L²/EI",
    ],
    ("load at a", "deflection", "L"): [
        "-Pa^2/6EI (3L-a)", "-Pa^3/3EI - Pa^2(L-a)/2EI", "Pa^2(a-3L)/6EI", "-Pa²[3L−a]/6EI",
        "Pa^2(3L-a)/6EI down", "-(Pa^2/2EI)(L - a/3)", "-Pa^2(3l-a)/6EI",
    ],
    ("load at a", "reaction-couple", 0): ["Pa", "1 Pa", "P a", "aP", "Pa ccw"],
    ("load at a", "deflection", None): [
        "P(x³ − 3ax² − ⟨x−a⟩³)/6EI", r"\frac{P}{6EI}\left(x^3-3ax^2-\langle x-a\rangle^3\right)",
        "P(x^3 - 3ax^2 - [x-a]^3)/6EI", "EIv = Px^3/6 - Pax^2/2 - P/6 <x-a>^3",
        "-Px^2(3a-x)/6EI for x<a; -Pa^2(3x-a)/6EI for x>a",
        "v = -Px^2(3a-x)/6EI, 0 <= x <= a\nv = -Pa^2(3x-a)/6EI, a <= x <= L",
        "0<x<a: -Px^2(3a-x)/6EI; a<x<L: -Pa^2(3x-a)/6EI",
        "-Px^2(3a-x)/6EI (0 ≤ x ≤ a); -Pa^2(3x-a)/6EI otherwise",
        "-Px^2(3a-x)/6EI for x<a, -Pa^2(3x-a)/6EI for x>a",
        r"\begin{cases} -Px^2(3a-x)/6EI & x \le a \\ -Pa^2(3x-a)/6EI & x > a \end{cases}",
        "Piecewise((-P*x**2*(3*a - x)/(6*E*I), x < a), (P*a**2*(a - 3*x)/(6*E*I), True))",
        "Piecewise((-P*x**2*(3*a - x)/(6*E*I), a > x), (P*a**2*(a - 3*x)/(6*E*I), True))",
        "P*(x**3 - 3*a*x**2 - SingularityFunction(x, a, 3))/(6*E*I)",
    ],
    ("load at a", "shear", None): ["P - P<x-a>^0", "P<a-x>⁰", "P for x<a; 0 for x>a"],
    ("uniform span", "moment", None): [
        "wL/2 x - w/2 x^2", "wLx/2-wx^2/2", "w/2(Lx - x^2)", "½qx(l−x)",
    ],
    ("uniform span", "deflection", "L/2"): [
        "-5ωL⁴/384EI", "-0.013wL^4/EI", "-5/384EI wL^4", "-5w0L^4/384EI",
        "-wL^4/76.8EI", "-5WL^4/384EI",
    ],
    ("uniform span", "shear", "L/2"): ["0", "0 wL", "0.001wL"],
    ("uniform span", "max-moment", None): ["wL^2/8", "⅛wL²", "Mmax = 1/8 wL^2 sagging", ".125wL^2"],
    ("propped", "max-deflection", None): ["-wL^4/185EI", "0.00542 wL^4/EI down"],
    ("a and b", "deflection", "a"): ["-Pa^2b^2/3EI(a+b)", "-Pa^2b^2/3EIL", "-Pa²b²/(3(a+b)EI)"],
    ("a and b", "moment", "a"): ["Pab/(a+b)", "Pab/L"],
    ("end couple", "max-deflection", None): [
        "-M0L^2/(9√3 EI)", "-M0L^2/9√3EI", "-√3 M0L^2/27EI",
        "-M0L^2/(9sqrt(3)EI)", "-0.0642M0L^2/EI",
        r"-\frac{M_0L^2}{9\sqrt{3}EI}", "-M0L^2/(9*3^0.5*EI)", "-M0L^2/(9 sqrt3 EI)",
    ],
    ("ramp", "deflection", "L"): ["-w0L^4/30EI", "-q₀L⁴/30EI", "-wL^4/30EI", "-w_oL^4/30EI"],
    ("sine", "deflection", None): [
        "-w0L^4 sin(πx/L)/(π^4 EI)", r"-\frac{w_0L^4}{\pi^4EI}\sin\left(\frac{\pi x}{L}\right)",
    ],
    ("sine", "max-deflection", None): ["-w0L^4/(pi^4EI)", "-w0L^4/97.4EI"],
    ("on a spring", "deflection", "L"): ["-P/2k", "-P/(2 k)", "-0.5P/K", "P/2k down"],
    ("both loads", "deflection", "L"): [
        "-PL^3/3EI - wL^4/8EI", "-L^3(8P+3wL)/24EI", "(FL^3/3 + qL^4/8)/EI down",
    ],
    ("metric", "deflection", "3 m"): [
        "-1.116 cm", "-0.01116m", "-11160 µm", "-11 160 μm",
        "-1.116×10⁻² m", "-1.116*10^-2 m", "-.0112 m",
        "-1.116 x 10^(-2) m", "-1,12·10⁻² m down", "-1.116e-2m", "-1.116 e-2 m",
        "11.16 mm ↓", "-11.16 MM", "-11.16 millimetres",
        "-11.16 millimeters", "-11.16 [mm]", "-11.16 (mm)",
        "- 11.16 mm", "≈ -11.2 mm", "~11.2 mm down", "approx. -11.2 mm", "-11.16 mm.", "-0.4394 in",
        r"-11.16\,\text{mm}", r"-11{,}16\ \mathrm{mm}",
        r"\SI{-11.16}{mm}", r"-1.116\times10^{-2}\,m",
        "-11.16\u00a0mm", "-11 1/6 mm", "-11⅙ mm", "11.16mm down",
        "11.16 mm(down)", "11.16 down mm",
        "δ = -Pa²b²/3EIL = -11.16 mm", "-656.25 kN·m³/EI",
        "EIv = -656.25 kNm^3", "v(3 m) = -11.16 mm",
        "-(70 kN)(3 m)^2(5 m)^2/(3 (210 GPa)(2.8e4 cm^4)(8 m))", "-11.16*mm",
        "11.16 mm downwards at x = 3 m",
    ],
    ("metric", "moment", "3 m"): [
        "131.25 KNm", "131.25 KN-M", "131.25 knm", "131.25kN*m",
        "131.25 kN×m", "131.25 kN m", "131,25 kN·m",
        "1.3125e8 Nmm", "131.25e6 N.mm", "131,250 Nm", "131'250 Nm",
        "131\u2009250 N·m", "131.250,0 Nm",
        "131,250,000 N-mm", "0.13125 MNm", "525/4 kNm", "131 1/4 kNm",
        "131¼ kNm", "131 kNm sagging",
        "+131.25 kNm (sagging)", "131.25 kilonewton metres", "131.25 kN–m",
        "43.75 kN × 3 m", "43.75*3 kNm",
        "131.25 m·kN", "96.8 kip-ft", r"131.25\ \text{kN}\cdot\text{m}", "131.25 kN - m",
    ],
    ("metric", "reaction", 0): [
        "43.75 KN", "43.75kN up", "43 750 N", "4.375E+04 N", "70 - 26.25 kN", "70 kN - 26250 N",
    ],
    ("metric", "slope", 0): [
        "-4.836 mrad", "0.277° cw", "-0.277 deg", "-0.277 degrees", "-0.277º",
        r"-0.277^\circ", r"-0.277^{\circ}",
        "-4.836e-3", "-4.84×10⁻³ rad", "-1/207", "-0,004836 rad",
        "4.836 mrad clockwise", "-4.836 mm/m",
    ],
    ("metric", "deflection", 0): ["0", "0 mm", "0.001 mm", "1e-15 m", "0 km"],
    ("metric", "max-deflection", None): [
        "-11.68 mm at x = 3.72 m", "11.7 mm down @ 3.72 m", "δmax = -11.7 mm",
    ],
    ("metric", "moment", None): [
        "43.75x - 70<x-3> kNm", "(43.75x - 70<x-3>) kN·m",
        "43750x - 70000⟨x−3⟩ Nm", "43.75x - 70[x-3] kNm",
        "43.75 kN x - 70 kN <x - 3 m>", "43.75x for x<3; 26.25(8-x) kNm for x>3",
        "43.75x kNm for 0<x<3 m; 210 - 26.25x kNm for 3 m<x<8 m",
        "43750x - 70000<x-3000> Nmm, x in mm",
    ],
    ("metric", "deflection", None): [
        "(7.292x^3 - 11.667<x-3>^3 - 284.4x)/58800 m",
        "EIv = 7.292x^3 - 11.667<x-3>^3 - 284.4x kNm^3",
    ],
    ("imperial", "moment", "10 ft"): [
        "30 k-ft", "30 k·ft", "30 ft-k", "30 ft-kips", "30 kft", "30 K-FT",
        "30000 ft-lbs", "30,000 ft lb",
        "30000 lbf·ft", "360 kip-in.", "360 in.-kips", "360,000 in-lb",
        "30 kip ft", "30000 lb.ft", "30 k-ft.",
        "30000 foot-pounds", "40.67 kNm", "30 k'",
    ],
    ("imperial", "reaction", 0): [
        "6 k", "6k", "6 kips", "6000 lbs", "6,000 lb", "6000 lbf", "6000 pounds", "6000#",
    ],
    ("imperial", "deflection", "10 ft"): [
        "-0.745 in.", '-0.745"', "-0.745″", "-0.745”", "-.745 inches",
        "-0.745''", "-0.0621 ft", "-0.0621'",
        "¾ in down", "-3/4 in", "-18.9 mm", "0.745 in. down", "0.745 in. (downward)",
    ],
    ("hinged", "deflection", "3 m"): [
        "-48.6 kN·m³/EI", "-48600 Nm^3/EI", "-48600/EI N·m³",
        "48.6/EI kNm3 down", "EIv = -48.6 kN m^3",
        "-4.86e4 N m^3/(E*I)", "-243/5EI kN m^3", "-(48.6 kN·m³)/EI", "-48,600 N-m³/EI",
    ],
    ("bare numbers", "deflection", 3): [
        "-168.75/EI", "-675/4EI", "-675/(4EI)", "168.8/EI down", "EIv = -168.75",
    ],
    ("bare numbers", "moment", None): ["30x - 5x^2", "5x(6-x)", "10/2 x(6-x)", "10x/2(6-x)"],
    ("overhang", "deflection", 6): ["-24", "24 down", "-24/EI", "-2.4e1", "-48/2"],
    ("millimetres", "deflection", "2 m"): ["-2 mm", "-0.002 m", "2mm down"],
    ("symbolic load", "reaction", 0): ["5P/8", "0.625P", "5/8 P"],
    ("symbolic load", "moment", "3 m"): ["1.875P m", "15P/8 m", "(1.875 m) P", "1875 mm * P"],
}

UNCLEAR = {
    ("tip load", "deflection", "L"): {
        "   ": "no answer", "down": "no value", "v =": "nothing follows", "-PL^3/": "missing after",
        "-PL^3/3EI)": "never opened", "-[PL^3)/3EI": "closed by", "-PL^/3EI": "missing before",
        "+PL^3/3EI down": "disagree", "-PL^3/3EI ↑": "disagree", "PL^3/3EI up down": "both",
        "PL^3/3EI clockwise": "up or down", "-K^3/3EI": "no K", "I don't know": "",
        "-PL^3/3EI mm": "no units", "-Px^3/3EI": "One value", "±PL^3/3EI": "±", "1/0": "zero",
        "P/(L-L)": "zero", "sqrt(-P)": "not real", "nan": "finite", "inf": "finite", "∞": "finite",
        "9^9^9^9": "exponent", "1e999999999": "digits", "(P+L+E+I)^60": "too high",
        "P" * 3000: "limit",
        "(" * 200 + "P" + ")" * 200: "nested",
        "__import__('os').system('ls')": "", "P; L": "One value",
        r"\input{x}": "LaTeX", r"\frac{P}": "lacks", "|v| = PL^3/3EI": "size", "sin P": "brackets",
        "-PL^3/3EI or PL^3/3EI": "", "2v + P = 0": "alone", "10!": "!", "<script>": "",
    },
    ("tip load", "shear", 0): {"P up": "sign instead"},
    ("tip load", "moment", 0): {"PL ccw": "sagging or hogging", "-PL sagging": "disagree"},
    ("two forces", "reaction", 0): {"F + Q": "no F"},
    ("load at a", "deflection", None): {"-Px^2(3a-x)/6EI for x<a": "a < x < L"},
    ("metric", "deflection", "3 m"): {
        "-0.01116": "unit is missing", "11.16 down": "unit is missing", "mm": "no number",
        "-11.16 furlongs": "unknown unit", "-11.1.6 mm": "too many", "11 16 mm": "missing",
        "-Pa^2b^2/3EIL": "numbers", "-11,161 mm": "comma", "-11.16 mm up": "disagree",
    },
    ("metric", "slope", 0): {"-1:207": ":"},
    ("metric", "moment", "3 m"): {"131,250 kNm": "comma", "131.25": "unit is missing"},
    ("metric", "moment", None): {"43.75x - 70<x-3>": "unit is missing"},
    ("hinged", "deflection", "3 m"): {"-48.6/EI": "m³/EI", "-48600/EI m": "m³/EI"},
    ("symbolic load", "moment", "3 m"): {"15P/8": "unit is missing"},
}

WRONG = {
    ("tip load", "deflection", "L"): [
        "-PL^3/3*E*I", "-PL^2/3EIL", "0", "-0.32PL^3/EI", "-P^3L/3EI", "-1/3", "5",
    ],
    ("load at a", "deflection", "L"): ["-Pa^2(3L+a)/6EI", "-Pa^2L/2EI", "-PL^3/3EI"],
    ("both loads", "deflection", "L"): ["-PL^3/3EI - wL^4/8.2EI", "-PL^3/3.1EI - wL^4/8EI"],
    ("metric", "deflection", 0): ["1 mm", "-0.2 mm"],
    ("metric", "deflection", "3 m"): ["0", "-11.3 mm", "-11.16 rad", "-11.16 kN", "-11,160 km"],
    ("metric", "moment", None): ["43.75x kNm", "43.75x - 70(x-3) kNm", "43.75x - 70<x-3.2> kNm"],
    ("metric", "slope", 0): ["0", "-0.277", "-0.004836 m"],
    ("imperial", "moment", "10 ft"): ["30 kip", "30 kip/ft", "30 kip-in"],
}
# fmt: on


def cases(table):
    return [
        pytest.param(*question, answer, id=f"{question[0]} {question[1]}: {answer[:50]}")
        for question, answers in table.items()
        for answer in answers
    ]


@pytest.mark.parametrize(("beam", "find", "at", "answer"), cases(RIGHT))
def test_right_in_any_form(beam, find, at, answer):
    verdict = check(BEAMS[beam], find, at, answer)
    assert (verdict.status, verdict.mistakes) == ("right", ()), verdict


@pytest.mark.parametrize(("beam", "find", "at", "answer"), cases(UNCLEAR))
def test_unclear_with_its_cause(beam, find, at, answer):
    verdict = check(BEAMS[beam], find, at, answer)
    assert (verdict.status, verdict.mistakes) == ("unclear", ()), verdict
    assert UNCLEAR[beam, find, at][answer] in verdict.message, verdict


@pytest.mark.parametrize(("beam", "find", "at", "answer"), cases(WRONG))
def test_wrong_however_it_is_read(beam, find, at, answer):
    verdict = check(BEAMS[beam], find, at, answer)
    assert verdict.status == "wrong", verdict


# 5wL⁴/384EI = 14.0625 mm and wL²/8 = 45 kN·m.
DOOR = Beam("6 m", EI="12000 kN m^2").pin(0).roller("6 m").udl("10 kN/m")


@pytest.mark.parametrize(
    "find, answer, status",
    [
        ("deflection", "-1.406·10-2 m", "right"),
        ("deflection", "−1,41 · 10−2 m", "right"),
        ("deflection", "-1.406 10^-2 m", "right"),
        ("deflection", "-1.41 10⁻² m", "right"),
        ("deflection", "-14·06 mm", "right"),
        ("deflection", "-0·01406 m", "right"),
        ("deflection", "minus 14.06 mm", "right"),
        ("deflection", "-1·41 cm", "unclear"),
        ("deflection", "-1·51 cm", "wrong"),
        ("moment", "5·9 kNm", "right"),
        ("moment", "10·6·6/8 kNm", "right"),
        ("moment", "4.7*10-2 kNm", "right"),
        ("moment", "45 mkN", "right"),
        ("moment", "45 kNm (tension at the bottom)", "right"),
        ("moment", "45 kNm, tension on top", "wrong"),
    ],
)
def test_dots_and_powers_of_ten_as_they_are_printed_and_pasted(find, answer, status):
    assert check(DOOR, find, at="3 m", answer=answer).status == status
