using System;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Earshot
{
/// <summary>A node of a level, with or without triangles. The settings' patterns match its three names.</summary>
public sealed class EarshotLevelPart
{
    public string Name { get; set; }

    public string MeshName { get; set; }

    public string Material { get; set; }

    /// <summary>The id that the baker gave to the part above this one, or 0.</summary>
    public uint Parent { get; set; }

    public EarshotPartRole Role { get; set; }

    /// <summary>Three floats for each, or an array of structs of floats, such as Unity's Vector3.</summary>
    public Array Vertices { get; set; }

    /// <summary>Three for each triangle. With none, each three vertices are one.</summary>
    public int[] Indices { get; set; }

    /// <summary>Where the origin goes in the parent's coordinates. With the axes, it is a matrix's columns.</summary>
    public EarshotVec3 Origin { get; set; }

    public EarshotVec3 XAxis { get; set; } = new EarshotVec3(1, 0, 0);

    public EarshotVec3 YAxis { get; set; } = new EarshotVec3(0, 1, 0);

    public EarshotVec3 ZAxis { get; set; } = new EarshotVec3(0, 0, 1);

    /// <summary>All but the pointers, which the caller must pin.</summary>
    internal EarshotPart ToNative()
    {
        EarshotPart part = EarshotPart.Default;
        part.Parent = Parent;
        part.Role = Role;
        part.Origin = Origin;
        part.XAxis = XAxis;
        part.YAxis = YAxis;
        part.ZAxis = ZAxis;
        if (Vertices is float[])
        {
            part.VertexCount = Threes(Vertices.Length, "floats");
        }
        else if (Vertices != null)
        {
            part.VertexStride = StrideOf(Vertices.GetType().GetElementType());
            part.VertexCount = (uint)Vertices.Length;
        }
        part.TriangleCount = Threes(Indices?.Length ?? (int)part.VertexCount, Indices == null ? "vertices" : "indices");
        return part;
    }

    private uint Threes(int count, string things)
    {
        if (count % 3 != 0) throw new ArgumentException($"\"{Name}\" has {count} {things}, which must come in threes.");
        return (uint)count / 3;
    }

    private uint StrideOf(Type vertex)
    {
        const BindingFlags Stored = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        FieldInfo[] fields = vertex.GetFields(Stored);
        if (!vertex.IsValueType || fields.Length < 3 || !Array.TrueForAll(fields, f => f.FieldType == typeof(float)))
            throw new ArgumentException($"\"{Name}\": a {vertex.Name} is not a struct of three or more floats.");
        return (uint)Marshal.SizeOf(vertex);
    }
}
}
