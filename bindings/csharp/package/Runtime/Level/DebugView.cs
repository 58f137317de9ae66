using System;

namespace Earshot
{
// What a level is made of, for drawing it. With no world, every mover is where the level has it.
public sealed unsafe partial class EarshotScene
{
    public EarshotLevelDetails GetDetails()
    {
        var details = new EarshotLevelDetails { StructSize = (uint)sizeof(EarshotLevelDetails) };
        EarshotError error;
        Require.Ok(EarshotNative.earshot_level_details(this, &details, &error), &error);
        return details;
    }

    public EarshotStorey GetStorey(int index)
    {
        var storey = new EarshotStorey { StructSize = (uint)sizeof(EarshotStorey) };
        EarshotError error;
        Require.Ok(EarshotNative.earshot_level_storey(this, (uint)index, &storey, &error), &error);
        return storey;
    }

    public EarshotMaterial GetMaterial(int index)
    {
        var material = new EarshotMaterial { StructSize = (uint)sizeof(EarshotMaterial) };
        EarshotError error;
        Require.Ok(EarshotNative.earshot_level_material(this, (uint)index, &material, &error), &error);
        return material;
    }

    /// <summary>The cells within some metres of a point. Each is 2 to the power of shift voxels wide.</summary>
    public EarshotGrid GridAround(EarshotVec3 centre, double reach, int shift = 0)
    {
        EarshotGrid grid;
        EarshotError error;
        Require.Ok(EarshotNative.earshot_level_grid_around(this, centre, reach, (uint)shift, &grid, &error), &error);
        return grid;
    }

    /// <summary>Writes an <see cref="EarshotCell"/> for each cell, and its material if that array is given.</summary>
    public void GetVoxels(EarshotGrid grid, byte[] cells, ushort[] materials = null, EarshotWorld world = null)
    {
        Require.Length(cells, 0, nameof(cells));
        if (materials != null) Require.Length(materials, cells.Length, nameof(materials));
        EarshotError error;
        fixed (byte* cell = cells)
        fixed (ushort* material = materials)
        {
            Require.Ok(EarshotNative.earshot_level_voxels(
                this, world ?? EarshotWorld.None, &grid, cell, material, (UIntPtr)cells.Length, &error), &error);
        }
    }

    /// <summary>Writes a storey's flat map over the grid's x and y.</summary>
    public void GetMap(int storey, EarshotGrid grid, byte[] cells, EarshotWorld world = null)
    {
        Require.Length(cells, 0, nameof(cells));
        EarshotError error;
        fixed (byte* cell = cells)
        {
            Require.Ok(EarshotNative.earshot_level_map(
                this, world ?? EarshotWorld.None, (uint)storey, &grid, cell, (UIntPtr)cells.Length, &error), &error);
        }
    }

    /// <summary>Returns how many movers may reach into the grid, and writes the ids of as many as fit.</summary>
    public int GetMovers(EarshotGrid grid, uint[] movers, EarshotWorld world = null)
    {
        Require.Length(movers, 0, nameof(movers));
        EarshotError error;
        uint count;
        fixed (uint* into = movers)
        {
            Require.Ok(EarshotNative.earshot_level_movers(
                this, world ?? EarshotWorld.None, &grid, into, (uint)movers.Length, &count, &error), &error);
        }
        return (int)count;
    }

    /// <summary>Writes as many of a mover's triangles as fit, where they are now, as three corners each.</summary>
    public EarshotMoverMesh GetMoverMesh(uint mover, EarshotVec3[] corners, EarshotWorld world = null)
    {
        Require.Length(corners, 0, nameof(corners));
        var mesh = new EarshotMoverMesh { StructSize = (uint)sizeof(EarshotMoverMesh) };
        EarshotError error;
        fixed (EarshotVec3* into = corners)
        {
            Require.Ok(EarshotNative.earshot_level_mover_mesh(
                this, world ?? EarshotWorld.None, mover, into, (uint)corners.Length / 3, &mesh, &error), &error);
        }
        return mesh;
    }
}
}
