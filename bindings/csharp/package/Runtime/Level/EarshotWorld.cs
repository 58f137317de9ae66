using System;

namespace Earshot
{
/// <summary>
/// The doors and other things that move in a scene. Many threads may query one, but none while another changes it.
/// </summary>
public sealed unsafe partial class EarshotWorld
{
    public long Memory => (long)EarshotNative.earshot_world_memory(this);

    /// <summary>Every door starts shut.</summary>
    public static EarshotWorld Create(EarshotScene scene, EarshotWorldConfig? config = null)
    {
        EarshotWorldConfig chosen = config ?? EarshotWorldConfig.Default;
        EarshotError error;
        Require.Ok(EarshotNative.earshot_world_create(scene, &chosen, out EarshotWorld world, &error), &error);
        world.Keep(scene);
        return world;
    }

    /// <summary>The id of a baked door or mover. Look it up once: text makes garbage.</summary>
    public uint Find(string name)
    {
        EarshotError error;
        uint mover;
        fixed (byte* text = Utf8.Bytes(name))
            Require.Ok(EarshotNative.earshot_world_find(this, text, &mover, &error), &error);
        return mover;
    }

    public EarshotMoverInfo GetInfo(uint mover)
    {
        var info = new EarshotMoverInfo { StructSize = (uint)sizeof(EarshotMoverInfo) };
        EarshotError error;
        Require.Ok(EarshotNative.earshot_world_mover_info(this, mover, &info, &error), &error);
        return info;
    }

    public string GetName(uint mover)
    {
        using (Hold()) return Utf8.Read(GetInfo(mover).Name);
    }

    /// <summary>With no material, it is of the scene's most solid one.</summary>
    public uint AddBox(EarshotVec3 low, EarshotVec3 high, EarshotMoverRole role = EarshotMoverRole.Global,
        string material = null)
    {
        EarshotMoverConfig config = EarshotMoverConfig.Default;
        config.Low = low;
        config.High = high;
        return Add(config, role, material);
    }

    /// <summary>Each three corners are a triangle. They are copied.</summary>
    public uint AddTriangles(EarshotVec3[] corners, EarshotMoverRole role = EarshotMoverRole.Global,
        string material = null)
    {
        Require.Length(corners, 3, nameof(corners));
        if (corners.Length % 3 != 0) throw new ArgumentException("A triangle has three corners.", nameof(corners));
        EarshotMoverConfig config = EarshotMoverConfig.Default;
        fixed (EarshotVec3* first = corners)
        {
            config.Triangles = first;
            config.TriangleCount = (uint)corners.Length / 3;
            return Add(config, role, material);
        }
    }

    public void Remove(uint mover)
    {
        EarshotError error;
        Require.Ok(EarshotNative.earshot_world_remove(this, mover, &error), &error);
    }

    public void Place(uint mover, EarshotPlacement placement)
    {
        EarshotError error;
        Require.Ok(EarshotNative.earshot_world_place(this, mover, &placement, &error), &error);
    }

    /// <summary>0 is shut, and 1 is wide open.</summary>
    public void SetOpenness(uint mover, float openness)
    {
        EarshotError error;
        Require.Ok(EarshotNative.earshot_world_set_openness(this, mover, openness, &error), &error);
    }

    /// <summary>Call it after <see cref="EarshotScene.StreamAround"/>.</summary>
    public void FollowStream()
    {
        EarshotError error;
        Require.Ok(EarshotNative.earshot_world_follow_stream(this, &error), &error);
    }

    private uint Add(EarshotMoverConfig config, EarshotMoverRole role, string material)
    {
        EarshotError error;
        uint mover;
        fixed (byte* name = Utf8.Bytes(material))
        {
            config.Role = role;
            config.Material = name;
            Require.Ok(EarshotNative.earshot_world_add(this, &config, &mover, &error), &error);
        }
        return mover;
    }
}
}
