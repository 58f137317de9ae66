namespace Earshot
{
/// <summary>How loud a source is in each direction round the way that it faces.</summary>
public unsafe partial struct EarshotDirectivity
{
    /// <summary>"omni", "cardioid", "voice" or "loudspeaker".</summary>
    public static EarshotDirectivity Preset(string name)
    {
        EarshotDirectivity directivity = Default;
        EarshotError error;
        fixed (byte* text = Utf8.Bytes(name))
            Require.Ok(EarshotNative.earshot_directivity_preset(text, &directivity, &error), &error);
        return directivity;
    }
}
}
