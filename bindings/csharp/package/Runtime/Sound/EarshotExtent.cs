namespace Earshot
{
/// <summary>A source with size, such as a river or a crowd. It never changes, so threads may share one.</summary>
public sealed unsafe partial class EarshotExtent
{
    public int ChannelCount => (int)EarshotNative.earshot_extent_channel_count(this);

    /// <summary>A baked source, by its name in the settings.</summary>
    public static EarshotExtent Load(EarshotScene scene, string name)
    {
        EarshotError error;
        EarshotExtent extent;
        fixed (byte* text = Utf8.Bytes(name))
            Require.Ok(EarshotNative.earshot_extent_load(scene, text, null, out extent, &error), &error);
        return extent;
    }

    /// <summary>A line needs its points, and the Table model its table. Both are copied.</summary>
    public static EarshotExtent Create(EarshotExtentConfig config, EarshotVec3[] points = null,
        EarshotCurvePoint[] table = null)
    {
        EarshotError error;
        fixed (EarshotVec3* firstPoint = points)
        fixed (EarshotCurvePoint* firstRow = table)
        {
            config.Points = firstPoint;
            config.PointCount = (uint)(points?.Length ?? 0);
            config.Table = firstRow;
            config.TableCount = (uint)(table?.Length ?? 0);
            Require.Ok(EarshotNative.earshot_extent_create(&config, out EarshotExtent extent, &error), &error);
            return extent;
        }
    }

    /// <summary>The whole source's linear gain at one frequency, where a point has 1 at 1 m.</summary>
    public double Gain(EarshotVec3 listener, double hertz) =>
        EarshotNative.earshot_extent_gain(this, listener, hertz, 0);

    /// <summary>Cuts a channel into as many parts as the array holds, 1 to 16. Track each as a source.</summary>
    public void GetParts(EarshotVec3 listener, int channel, EarshotExtentPart[] parts)
    {
        Require.Length(parts, 1, nameof(parts));
        fixed (EarshotExtentPart* into = parts)
            Require.Ok(EarshotNative.earshot_extent_parts(this, listener, (uint)channel, (uint)parts.Length, into));
    }

    /// <summary>Joins what a tracker found for each part into what a renderer plays.</summary>
    public static EarshotExtentHeard Gather(EarshotExtentPart[] parts, EarshotTracked[] tracked)
    {
        Require.Length(parts, 1, nameof(parts));
        Require.Length(tracked, parts.Length, nameof(tracked));
        Require.Index(parts.Length - 1, EarshotNative.MaxExtentParts);
        EarshotArrival** arrivals = stackalloc EarshotArrival*[EarshotNative.MaxExtentParts];
        uint* counts = stackalloc uint[EarshotNative.MaxExtentParts];
        EarshotExtentHeard heard;
        fixed (EarshotExtentPart* firstPart = parts)
        fixed (EarshotTracked* each = tracked)
        {
            for (int i = 0; i < parts.Length; ++i)
            {
                arrivals[i] = &each[i].Arrivals.Item0;
                counts[i] = each[i].ArrivalCount;
            }
            Require.Ok(EarshotNative.earshot_extent_gather(firstPart, arrivals, counts, (uint)parts.Length, &heard));
        }
        return heard;
    }

    /// <summary>Likewise for their reverbs.</summary>
    public static EarshotReverb Gather(EarshotExtentPart[] parts, EarshotReverb[] reverbs)
    {
        Require.Length(parts, 1, nameof(parts));
        Require.Length(reverbs, parts.Length, nameof(reverbs));
        EarshotReverb joined;
        fixed (EarshotExtentPart* firstPart = parts)
        fixed (EarshotReverb* each = reverbs)
            Require.Ok(EarshotNative.earshot_extent_gather_reverb(firstPart, each, (uint)parts.Length, &joined));
        return joined;
    }
}
}
