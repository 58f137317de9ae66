namespace Earshot
{
/// <summary>
/// The C API as it is, under its own names. The headers explain each function, struct and field. The classes of
/// this namespace are its handles, so a call that they do not wrap can be made with them.
/// </summary>
public static unsafe partial class EarshotNative
{
    private const string RuntimeLibrary = "earshot";
    private const string BakeLibrary = "earshot_bake";
    private const string VulkanLibrary = "earshot_bake_vulkan";

    /// <summary>That of the native runtime, as "major.minor.patch".</summary>
    public static string Version => Utf8.Read(earshot_version());
}
}
