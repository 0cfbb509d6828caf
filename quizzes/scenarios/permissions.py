from core.staff.roles import Role

# They also see samples with their answers, which a candidate must not.
REVIEWERS = (Role.INSTRUCTOR, Role.PRINCIPAL)
