using System;

namespace Earshot
{
/// <summary>Marks a method that native code calls. Ahead-of-time compilers know it by this name alone.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class MonoPInvokeCallbackAttribute : Attribute
{
    public MonoPInvokeCallbackAttribute(Type type) { Type = type; }

    public Type Type { get; }
}
}
