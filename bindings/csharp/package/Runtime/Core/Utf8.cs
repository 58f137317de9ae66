using System;
using System.Text;

namespace Earshot
{
internal static unsafe class Utf8
{
    /// <summary>With a closing 0. Null stays null, and so becomes a null pointer when it is fixed.</summary>
    internal static byte[] Bytes(string text)
    {
        if (text == null) return null;
        if (text.IndexOf('\0') >= 0) throw new ArgumentException("Text cannot hold a NUL.", nameof(text));
        return Encoding.UTF8.GetBytes(text + "\0");
    }

    internal static string Read(byte* text)
    {
        if (text == null) return null;
        int length = 0;
        while (text[length] != 0) ++length;
        return Encoding.UTF8.GetString(text, length);
    }
}
}
