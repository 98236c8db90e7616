"""The README's analysis, which most tests vary."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
FILE = ROOT / "examples" / "tutoring.csv"
DESIGN = {"outcome": "math_score", "treatment": "offered", "receipt": "tutored", "cluster": "school"}
README = {**DESIGN, "covariates": ["pretest", "low_income", "grade"]}
CACE_T = 5.190  # As the README prints it.
