using System;

namespace Earshot
{
/// <summary>Metres, right-handed, Z up. <see cref="EarshotAxes"/> converts an engine's.</summary>
public partial struct EarshotVec3
{
    public EarshotVec3(double x, double y, double z)
    {
        X = x;
        Y = y;
        Z = z;
    }

    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");
}

public partial struct EarshotAxes
{
    public static EarshotAxes Of(EarshotEngine engine) => EarshotNative.earshot_axes(engine);

    public EarshotVec3 PositionFromEngine(double x, double y, double z) =>
        EarshotNative.earshot_position_from_engine(this, new EarshotVec3(x, y, z));

    public EarshotVec3 DirectionFromEngine(double x, double y, double z) =>
        EarshotNative.earshot_direction_from_engine(this, new EarshotVec3(x, y, z));

    public EarshotVec3 PositionToEngine(EarshotVec3 position) =>
        EarshotNative.earshot_position_to_engine(this, position);

    public EarshotVec3 DirectionToEngine(EarshotVec3 direction) =>
        EarshotNative.earshot_direction_to_engine(this, direction);
}

public partial struct EarshotOrientation
{
    /// <summary>From a camera's forward and up vectors, in Earshot's axes.</summary>
    public static EarshotOrientation FromAxes(EarshotVec3 ahead, EarshotVec3 up) =>
        EarshotNative.earshot_orientation_from_axes(ahead, up);
}
}
