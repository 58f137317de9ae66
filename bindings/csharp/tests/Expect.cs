using System;

namespace Earshot.Tests
{
internal static class Expect
{
    internal static void That(bool holds, string what)
    {
        if (!holds) throw new InvalidOperationException("expected that " + what);
    }

    internal static void Equal<T>(T found, T wanted) => That(Equals(found, wanted), $"{found} is {wanted}");

    internal static void Near(double found, double wanted, double within) =>
        That(Math.Abs(found - wanted) <= within, $"{found} is within {within} of {wanted}");

    internal static T Throws<T>(Action action) where T : Exception
    {
        try
        {
            action();
        }
        catch (T thrown)
        {
            return thrown;
        }
        throw new InvalidOperationException($"expected a {typeof(T).Name}");
    }
}
}
