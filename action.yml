name: Bugcast
description: Forecasts a release's bugs, writes the verdict to its tracker and to the job's summary, and fails unless it is "ship".

inputs:
  config:
    description: A config file, for any tracker. Without one, Bugcast forecasts this repository's own issues.
    default: ""
  token:
    description: The token for this repository. Give any other tracker's token in the step's env, under the name that the config uses.
    default: ${{ github.token }}
  project:
    description: One of the config's projects. Needed where it has several.
    default: ""
  release:
    description: The release to gate. Needed where several are under test.
    default: ""
  publish:
    description: Whether to write the forecast to the tracker.
    default: "true"
  gate:
    description: Whether any verdict but "ship" fails the step. With false, the summary shows every release's forecast.
    default: "true"
  cache:
    description: >-
      Whether to cache the store of a config. It holds people's names and activity, and whoever can read this repository can reach
      its caches. The store of this repository's own issues is always cached.
    default: "false"
  timeout:
    description: Minutes after which Bugcast stops, so that the store is still saved. Keep it below the job's own limit.
    default: "300"
  url:
    description: Where to fetch a Bugcast archive. Without it, Bugcast is built from the action's own source.
    default: ""
  sha256:
    description: The checksum of that archive.
    default: ""

outputs:
  ship:
    description: With the gate on, true if the verdict is "ship", and false otherwise.
    value: ${{ steps.forecast.outputs.ship }}

runs:
  using: composite
  steps:
    - name: Obtain Bugcast
      id: obtain
      shell: bash
      env:
        BUGCAST_STORE: ${{ inputs.config }} ${{ inputs.project }}
        BUGCAST_URL: ${{ inputs.url }}
        BUGCAST_SHA256: ${{ inputs.sha256 }}
      run: '"$GITHUB_ACTION_PATH/action/obtain"'
    - name: Restore the store
      if: inputs.config == '' || inputs.cache == 'true'
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/bugcast/store
        key: ${{ steps.obtain.outputs.key }}
        restore-keys: ${{ steps.obtain.outputs.prefix }}
    - name: Forecast
      id: forecast
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        BUGCAST_CONFIG: ${{ inputs.config }}
        BUGCAST_PROJECT: ${{ inputs.project }}
        BUGCAST_RELEASE: ${{ inputs.release }}
        BUGCAST_PUBLISH: ${{ inputs.publish }}
        BUGCAST_TIMEOUT: ${{ inputs.timeout }}
        BUGCAST_GATE: ${{ inputs.gate }}
      run: '"$GITHUB_ACTION_PATH/action/forecast"'
    # A hold fails the job, and a first read may outlast it. The next run needs the store in both cases.
    - name: Save the store
      if: always() && steps.obtain.outcome == 'success' && (inputs.config == '' || inputs.cache == 'true')
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/bugcast/store
        key: ${{ steps.obtain.outputs.key }}
