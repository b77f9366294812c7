-- From this format on, an issue's scope may be WORK, which an earlier Bugcast cannot read. No row changes. Until a project's next
-- sync has read its work, a forecast says that it cannot tell what is unfinished.
CREATE INDEX note_by_name ON note (name);
