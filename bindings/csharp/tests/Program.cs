using System;
using System.Linq;
using System.Reflection;

namespace Earshot.Tests
{
/// <summary>Runs each public static method of the classes named *Tests. --layouts runs Layouts instead.</summary>
internal static class Program
{
    private static int Main(string[] arguments)
    {
        if (arguments.Contains("--layouts"))
        {
            Layouts.Print(Console.Out);
            return 0;
        }
        MethodInfo[] tests = typeof(Program).Assembly.GetTypes()
            .Where(type => type.Name.EndsWith("Tests", StringComparison.Ordinal))
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static)).ToArray();
        int failed = tests.Count(test => !Passes(test));
        Console.WriteLine($"{tests.Length - failed} passed, {failed} failed");
        return failed == 0 && tests.Length > 0 ? 0 : 1;
    }

    private static bool Passes(MethodInfo test)
    {
        try
        {
            test.Invoke(null, null);
            return true;
        }
        catch (TargetInvocationException fault)
        {
            Console.WriteLine($"FAIL {test.Name}: {fault.InnerException}");
            return false;
        }
    }
}
}
