-- From this format on, an issue's content holds its components. Earlier issues stay whole and usable, with none. A recipe that
-- matches no sync has the next run read each of them again.
UPDATE issue SET recipe = 'no components';
