"""model.glb: the product tree for viewers, in glTF's metres with y up."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import trimesh
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from liftcad.geometry.placement import ORIGIN, Placement
from liftcad.model.part import Part
from liftcad.model.product import Product
from liftcad.model.rope import Pose
from liftcad.model.tree import Assembly
from liftcad.model.tree import Path as TreePath
from liftcad.solids.colours import linear_colour
from liftcad.solids.mesh import Mesh

TO_GLTF = Placement(ORIGIN, (0.001, 0, 0), (0, 0, -0.001), (0, 0.001, 0))


def to_glb(product: Product, pose: Pose, meshes: Mapping[Part, Mesh]) -> bytes:
    """Return the product as a GLB file.

    A node is named "<number> <name> /0/3" after its child indices from the top, and has the number
    and those indices in its extras.
    """
    scene = trimesh.Scene()
    for part, mesh in meshes.items():
        scene.geometry[product.numbers[part]] = _trimesh_of(part, mesh)

    def add(item: Part | Assembly, at: Placement, where: TreePath, parent: str) -> None:
        number = product.numbers[item]
        name = f"{number} {item.name} /{'/'.join(map(str, where))}"
        scene.graph.update(
            name,
            parent,
            matrix=np.array([*at.rows(), (0, 0, 0, 1)]),
            metadata={"number": number, "path": list(where)},
            **({"geometry": number} if isinstance(item, Part) else {}),
        )
        for index, child in enumerate(item.children if isinstance(item, Assembly) else ()):
            add(child.item, child.placement(pose), (*where, index), name)

    add(product.root, TO_GLTF, (), str(scene.graph.base_frame))
    return bytes(
        trimesh.exchange.gltf.export_glb(scene, include_normals=True, tree_postprocessor=_paint)
    )


def _paint(tree: dict[str, Any]) -> None:
    """Write the colours into the file's tree, because trimesh would round them to eight bits."""
    for material in tree["materials"]:
        colour = [*linear_colour(material["name"]), 1.0]
        material["pbrMetallicRoughness"]["baseColorFactor"] = colour


def _trimesh_of(part: Part, mesh: Mesh) -> trimesh.Trimesh:
    vertices, normals, triangles = mesh.shaded()
    material = PBRMaterial(name=part.finish, metallicFactor=0.2, roughnessFactor=0.6)
    visual = TextureVisuals(material=material)
    return trimesh.Trimesh(
        vertices, triangles, vertex_normals=normals, visual=visual, process=False
    )
