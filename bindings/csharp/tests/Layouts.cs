using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Earshot.Tests
{
/// <summary>
/// Prints what the compiled binding believes of the C API, as assertions for a C++ compiler to hold against the
/// headers. It shares nothing with the generator, so it would catch that one's mistakes too.
/// </summary>
internal static class Layouts
{
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public;

    internal static void Print(TextWriter output)
    {
        foreach (Type type in typeof(EarshotNative).Assembly.GetExportedTypes())
        {
            if (type.IsEnum) output.WriteLine($"static_assert(sizeof({type.Name}) == sizeof(int32_t));");
            else if (type.IsValueType && !type.IsNested && !IsArray(type)) PrintStruct(type, output);
        }
        foreach (MethodInfo function in typeof(EarshotNative).GetMethods())
        {
            if (function.IsDefined(typeof(DllImportAttribute)))
                output.WriteLine($"FUNCTION({function.Name}, {Signature(function)});");
        }
    }

    private static void PrintStruct(Type type, TextWriter output)
    {
        output.WriteLine($"SIZE({type.Name}, {Marshal.SizeOf(type)});");
        // A structured binding compiles only if it names every field.
        string names = string.Join(", ", type.GetFields(Fields).Select(field => field.Name));
        output.WriteLine($"void whole({type.Name} value) {{ auto [{names}] = value; }}");
        foreach (FieldInfo field in type.GetFields(Fields))
        {
            string name = Regex.Replace(field.Name, "(?<=.)[A-Z]", "_$0").ToLowerInvariant();
            IntPtr offset = Marshal.OffsetOf(type, field.Name);
            output.WriteLine($"FIELD({type.Name}, {name}, {offset}, {Shape(field.FieldType)});");
            if (type.GetNestedType(field.Name + "Callback") is Type callback)
                output.WriteLine($"CALLBACK({type.Name}, {name}, {Signature(callback.GetMethod("Invoke"))});");
        }
    }

    private static bool IsArray(Type type) => type.IsValueType && type.GetProperty("Item") != null;

    private static string Signature(MethodInfo method) =>
        $"{Shape(method.ReturnType)}({string.Join(", ", method.GetParameters().Select(p => Shape(p.ParameterType)))})";

    /// <summary>As layouts.h reduces a C type: pointers are alike, and an array is its item and its count.</summary>
    private static string Shape(Type type)
    {
        if (type.IsPointer || type.IsByRef || type == typeof(IntPtr) || type.IsSubclassOf(typeof(SafeHandle)))
            return "void*";
        if (!IsArray(type)) return type.Name;
        Type item = type.GetProperty("Item").PropertyType;
        return $"Array<{item.Name}, {Marshal.SizeOf(type) / Marshal.SizeOf(item)}>";
    }
}
}
