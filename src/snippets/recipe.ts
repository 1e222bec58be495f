/** The files that package a recipe as a Docker image. Names must be plain words: see `isPlainName`. */

export const SPARK_IMAGE = 'adobe/acp-dsw-ml-runtime-spark:0.0.1';
const PYSPARK_IMAGE = 'adobe/acp-dsw-ml-runtime-pyspark:0.0.1';

export const REGISTER_STEP =
  "One step is left: register the image's URL as a recipe in Data Science Workspace.";

/** Whether a name can stand unquoted in a Dockerfile or a script. */
export function isPlainName(name: string): boolean {
  return /^\w[\w.+-]*$/.test(name);
}

/** `jar` is the file's name under `target/`, and may hold a `*`. */
export function sparkDockerfile(jar: string): string {
  return `FROM ${SPARK_IMAGE}

COPY target/${jar} /application.jar
`;
}

/** `distribution` is the name in `setup.py`, where that is known. */
export function pysparkDockerfile(distribution?: string): string {
  // As setuptools names an egg.
  const egg = distribution
    ? `${distribution.replace(/[^A-Za-z0-9.]+/g, '_')}-*`
    : '*';
  return `FROM ${PYSPARK_IMAGE}

COPY . /recipe

# The base image sets PYTHON. An egg from an earlier build must not be picked up.
RUN cd /recipe && \\
    rm -rf build dist && \\
    \${PYTHON} setup.py bdist_egg install && \\
    cp dist/${egg}.egg /application.egg && \\
    rm -rf /recipe
`;
}

/** Docker takes lower-case words, joined by single marks. */
function imageName(name: string): string {
  return (
    name
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join('-') ?? 'recipe'
  );
}

export function buildScript(name: string, usesMaven: boolean): string {
  return `#!/usr/bin/env bash
# Builds the recipe's image, tags it and pushes it. Run login.sh first.
set -euo pipefail
cd "$(dirname "$0")"

if [ $# -ne 2 ]; then
  echo "Usage: $0 REGISTRY VERSION" >&2
  exit 2
fi
image="$1/${imageName(name)}:$2"

${usesMaven ? 'mvn clean package\n' : ''}docker build --pull --tag "$image" .
docker push "$image"

echo "Pushed $image"
echo "${REGISTER_STEP}"
`;
}

export const LOGIN_SCRIPT = `#!/usr/bin/env bash
# Signs in to a registry. The password is typed or piped in, and never on a command line.
set -euo pipefail

if [ $# -ne 2 ]; then
  echo "Usage: $0 REGISTRY USERNAME" >&2
  exit 2
fi

if [ -t 0 ]; then
  IFS= read -r -s -p "Password: " password
  echo
else
  password=$(cat)
fi
printf '%s' "$password" | docker login --username "$2" --password-stdin "$1"
`;
