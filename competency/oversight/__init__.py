"""Between two refreshers: counselling, observed assessments, development plans and grading."""
