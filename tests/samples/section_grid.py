def arguments(world, named):
    return {"/sections/": world.section}
