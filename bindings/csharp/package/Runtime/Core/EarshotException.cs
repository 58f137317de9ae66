using System;

namespace Earshot
{
/// <summary>A native call failed. The message is the library's own.</summary>
public sealed class EarshotException : Exception
{
    internal EarshotException(EarshotResult result, string message, Exception cause = null) : base(message, cause)
    {
        Result = result;
    }

    public EarshotResult Result { get; }
}
}
