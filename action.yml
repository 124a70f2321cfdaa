name: bzldoc
description: Build, check or publish reference pages for Bazel's .bzl files, with no Bazel and no JVM.
branding:
  icon: book-open
  color: green

inputs:
  command:
    description: generate, publish, lint or diff. Runs that publish versions need no concurrency group.
    default: generate
  workspace:
    description: The workspace's root. By default, the root of the checkout.
    default: ""
  out:
    description: Where generate writes. By default, where bzldoc.json says, or _site.
    default: ""
  base-url:
    description: The site's address once published, for generate and publish.
    default: ""
  args:
    description: More arguments, one on each line, such as --as-version=1.2.0. No shell reads them.
    default: ""

runs:
  using: composite
  steps:
    - name: Build bzldoc
      shell: bash
      env:
        BZLDOC_HOME: ${{ github.action_path }}
      run: |
        if ! node -e 'const [major, minor] = process.versions.node.split("."); process.exit(major * 1000 + +minor < 20019 ? 1 : 0)'; then
          echo "::error::bzldoc needs Node 20.19 or later. Run actions/setup-node before this step."
          exit 1
        fi
        cd -- "$BZLDOC_HOME"
        [ -f dist/cli.js ] || npm ci --include=dev --ignore-scripts=false --no-audit --no-fund

    # Inputs reach the script as variables, so that no value is ever read as shell code.
    - name: Run bzldoc
      shell: bash
      env:
        BZLDOC_HOME: ${{ github.action_path }}
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_WORKSPACE: ${{ inputs.workspace }}
        INPUT_OUT: ${{ inputs.out }}
        INPUT_BASE_URL: ${{ inputs.base-url }}
        INPUT_ARGS: ${{ inputs.args }}
      run: |
        case "$INPUT_COMMAND" in
          generate | publish | lint | diff) args=("$INPUT_COMMAND") ;;
          *)
            echo "::error::The input 'command' must be generate, publish, lint or diff."
            exit 2
            ;;
        esac
        if [ -n "$INPUT_WORKSPACE" ]; then args+=("--workspace=$INPUT_WORKSPACE"); fi
        if [ -n "$INPUT_OUT" ]; then args+=("--out=$INPUT_OUT"); fi
        if [ -n "$INPUT_BASE_URL" ]; then args+=("--base-url=$INPUT_BASE_URL"); fi
        while read -r line; do
          if [ -n "$line" ]; then args+=("$line"); fi
        done <<<"${INPUT_ARGS//$'\r'/}"
        node "$BZLDOC_HOME/dist/cli.js" "${args[@]}"
