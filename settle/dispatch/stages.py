from settle.engine.stage import Stage

STAGES: tuple[Stage, ...] = ()
