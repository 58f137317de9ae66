using System;

namespace Earshot
{
/// <summary>Turns failures into exceptions, and stops what would make native code overrun an array.</summary>
internal static unsafe class Require
{
    internal static void Ok(EarshotResult result)
    {
        if (result != EarshotResult.Ok)
            throw new EarshotException(result, Utf8.Read(EarshotNative.earshot_result_text(result)));
    }

    internal static void Ok(EarshotResult result, EarshotError* error, Exception cause = null)
    {
        if (result != EarshotResult.Ok) throw new EarshotException(result, Utf8.Read(error->Message.Items), cause);
    }

    /// <summary>False for NotFound, which a frame may meet, and so must cost no exception.</summary>
    internal static bool Found(EarshotResult result, EarshotError* error)
    {
        if (result == EarshotResult.NotFound) return false;
        Ok(result, error);
        return true;
    }

    internal static int Index(int index, int count)
    {
        if (index < 0 || index >= count) throw new ArgumentOutOfRangeException(nameof(index));
        return index;
    }

    internal static void Length(Array array, long least, string name)
    {
        if (array == null) throw new ArgumentNullException(name);
        if (least < 0) throw new ArgumentOutOfRangeException(name, "Its count is negative.");
        if (array.Length < least) throw new ArgumentException($"It holds {array.Length}, but needs {least}.", name);
    }
}
}
