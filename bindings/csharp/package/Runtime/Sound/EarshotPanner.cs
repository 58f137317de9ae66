namespace Earshot
{
/// <summary>Turns a position and a size into a gain for each loudspeaker of a baked layout. It never changes.</summary>
public sealed unsafe partial class EarshotPanner
{
    public int ChannelCount => (int)EarshotNative.earshot_panner_channel_count(this);

    public long Memory => (long)EarshotNative.earshot_panner_memory(this);

    /// <summary>A layout such as "7.1.4". Loudspeakers in the zones, or in a baked one, are left out.</summary>
    public static EarshotPanner Create(EarshotScene scene, string layout, EarshotPannerConfig? config = null,
        string bakedZone = null, EarshotZone[] zones = null)
    {
        EarshotPannerConfig chosen = config ?? EarshotPannerConfig.Default;
        EarshotError error;
        fixed (byte* layoutName = Utf8.Bytes(layout), zoneName = Utf8.Bytes(bakedZone))
        fixed (EarshotZone* firstZone = zones)
        {
            chosen.Layout = layoutName;
            chosen.BakedZone = zoneName;
            chosen.Zones = firstZone;
            chosen.ZoneCount = (uint)(zones?.Length ?? 0);
            Require.Ok(EarshotNative.earshot_panner_create(scene, &chosen, out EarshotPanner panner, &error), &error);
            return panner;
        }
    }

    public EarshotLoudspeaker GetLoudspeaker(int channel)
    {
        var loudspeaker = new EarshotLoudspeaker { StructSize = (uint)sizeof(EarshotLoudspeaker) };
        Require.Ok(EarshotNative.earshot_panner_loudspeaker(this, (uint)channel, &loudspeaker));
        return loudspeaker;
    }

    public string GetLabel(int channel)
    {
        using (Hold()) return Utf8.Read(GetLoudspeaker(channel).Label);
    }

    /// <summary>For an object in the room cube, which runs from -1 to 1. A size runs from 0 to 1.</summary>
    public void CubeGains(EarshotVec3 position, EarshotVec3 size, EarshotShape shape, float[] gains)
    {
        Require.Length(gains, ChannelCount, nameof(gains));
        fixed (float* into = gains)
            Require.Ok(EarshotNative.earshot_panner_cube_gains(this, position, size, shape, into));
    }

    /// <summary>For a source that lies some metres from the listener: x right, y ahead, z up.</summary>
    public void WorldGains(EarshotVec3 offset, EarshotSpread spread, EarshotShape shape, float[] gains)
    {
        Require.Length(gains, ChannelCount, nameof(gains));
        fixed (float* into = gains)
        {
            Require.Ok(EarshotNative.earshot_panner_world_gains(
                this, offset, spread.Width, spread.Height, shape, into));
        }
    }
}
}
