"""Usage: podman_arguments.py MANIFEST IMAGE VOLUMES. Prints, one a line, what makes `podman run` start the manifest's container.

It supplies what Kubernetes would: the pod's name and address, secrets, and a directory under VOLUMES for each volume.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

FIELDS = {"metadata.name": "silo-0", "status.podIP": "127.0.0.1"}


def first_object(path: str) -> Any:
    return next(yaml.safe_load_all(Path(path).read_text(encoding="utf-8")))


def environment(container: Any, volumes: str) -> dict[str, str]:
    variables: dict[str, str] = first_object("k8s/settings.yaml")["data"] if "envFrom" in container else {}
    for variable in container["env"]:
        source = variable["valueFrom"]
        if "fieldRef" in source:
            variables[variable["name"]] = FIELDS[source["fieldRef"]["fieldPath"]]
        else:
            variables[variable["name"]] = Path(volumes, source["secretKeyRef"]["key"]).read_text(encoding="utf-8").strip()
    return variables


def arguments(manifest: str, image: str, volumes: str) -> Iterator[str]:
    pod = first_object(manifest)["spec"]["template"]["spec"]
    [container] = pod["containers"]
    security = pod["securityContext"] | container["securityContext"]
    variables = environment(container, volumes)

    yield f"--user={security['runAsUser']}:{security['runAsGroup']}"
    yield f"--read-only={security['readOnlyRootFilesystem']}"
    yield "--read-only-tmpfs=false"
    if not security["allowPrivilegeEscalation"]:
        yield "--security-opt=no-new-privileges"
    yield from (f"--cap-drop={capability}" for capability in security["capabilities"]["drop"])
    limits = container["resources"]["limits"]
    yield from (f"--{flag}={limits['memory'].removesuffix('i')}" for flag in ("memory", "memory-swap"))
    if "cpu" in limits:
        yield f"--cpus={limits['cpu']}"
    yield f"--stop-timeout={pod.get('terminationGracePeriodSeconds', 30)}"
    yield from (f"--env={name}={value}" for name, value in variables.items())
    for mount in container["volumeMounts"]:
        yield f"--volume={volumes}/{mount['name']}:{mount['mountPath']}:{'ro' if mount.get('readOnly') else 'rw'}"
    yield from (f"--entrypoint={command}" for command in container.get("command", []))
    yield image
    yield from (re.sub(r"\$\((\w+)\)", lambda name: variables[name[1]], argument) for argument in container["args"])


print(*arguments(*sys.argv[1:]), sep="\n")
