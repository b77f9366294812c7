import assert from 'node:assert/strict';
import { test } from 'node:test';
import forge from '@forge/manifest';

test("Atlassian's validator accepts the manifest", async () => {
  const result = await forge.validate(false);

  assert.deepEqual((result.errors ?? []).filter((finding) => finding.level === 'error'), []);
  assert.equal(result.success, true);
});
