#!/usr/bin/env bash
# Has repo2docker write its Dockerfile, which needs no Docker. Then follows that file from after apt.txt, in a copy
# of the checkout that is also the home folder: installs requirements.txt over repo2docker's base, runs postBuild
# as an ordinary user, and executes a notebook.
set -euo pipefail
home=$1
cd "$home"

python=python3
as_user=(env)
if [ "$(id -u)" -eq 0 ]; then
  # The system's Python, since root's own may lie where no other user can read it.
  python=/usr/bin/python3
  as_user=(setpriv --reuid=65534 --regid=65534 --clear-groups env)
fi

"$python" -m venv --without-pip environment
pip=("$OLDPWD/.tpb/tools/bin/python" -m pip --python environment/bin/python)
"${pip[@]}" install --quiet --no-compile --target ../repo2docker jupyter-repo2docker==2026.4.0
PYTHONPATH=../repo2docker environment/bin/python -m repo2docker --no-build --user-id 1000 --user-name jovyan . >../Dockerfile 2>&1
# Its Python comes from runtime.txt, and its packages from binder/ and not from the files in the root.
read -r -d "" -a packages <binder/apt.txt || true
for wanted in "${packages[@]}" "$(tr - = <binder/runtime.txt)" binder/requirements.txt binder/postBuild; do
  grep -qF -- "$wanted" ../Dockerfile || { echo "repo2docker's Dockerfile lacks $wanted" >&2 && exit 1; }
done

# repo2docker's base environment has this Notebook, which needs a JupyterLab below 4.5.
"${pip[@]}" install --quiet --no-compile notebook==7.4.7
"${pip[@]}" install --quiet --no-compile --requirement binder/requirements.txt
"${pip[@]}" check

# A copy of Maven's cache only saves the downloads.
mkdir .m2
cp -R ~/.m2/. .m2 2>/dev/null || true
if [ "$(id -u)" -eq 0 ]; then
  chmod a+x ..
  chown -R 65534:65534 .
fi

# These JVMs end before the optimizing compiler would pay off.
as_user+=(-u XDG_DATA_HOME -u JUPYTER_DATA_DIR "HOME=$home" "JAVA_TOOL_OPTIONS=-Duser.home=$home -XX:TieredStopAtLevel=1")
"${as_user[@]}" binder/postBuild
# The kernel must stand on its own.
rm -rf .tpb
"${as_user[@]}" environment/bin/python tools/run_notebooks.py notebooks/00-start.ipynb --out executed
