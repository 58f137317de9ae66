namespace Earshot
{
/// <summary>The names of the loudspeaker layouts and the sources that were baked into a scene.</summary>
public sealed unsafe partial class EarshotCatalog
{
    public EarshotCatalogInfo Info
    {
        get
        {
            var info = new EarshotCatalogInfo { StructSize = (uint)sizeof(EarshotCatalogInfo) };
            EarshotError error;
            Require.Ok(EarshotNative.earshot_catalog_info(this, &info, &error), &error);
            return info;
        }
    }

    public static EarshotCatalog Create(EarshotScene scene)
    {
        EarshotError error;
        Require.Ok(EarshotNative.earshot_catalog_create(scene, null, out EarshotCatalog catalog, &error), &error);
        return catalog;
    }

    /// <summary>For <see cref="EarshotPanner.Create"/>: the everyday name, such as "7.1.4", if there is one.</summary>
    public string GetLayoutName(int index)
    {
        var layout = new EarshotBakedLayout { StructSize = (uint)sizeof(EarshotBakedLayout) };
        EarshotError error;
        using (Hold())
        {
            Require.Ok(EarshotNative.earshot_catalog_layout(this, (uint)index, &layout, &error), &error);
            return Utf8.Read(layout.Alias[0] == 0 ? layout.Name : layout.Alias);
        }
    }

    /// <summary>For <see cref="EarshotExtent.Load"/>.</summary>
    public string GetSourceName(int index)
    {
        var source = new EarshotBakedSource { StructSize = (uint)sizeof(EarshotBakedSource) };
        EarshotError error;
        using (Hold())
        {
            Require.Ok(EarshotNative.earshot_catalog_source(this, (uint)index, &source, &error), &error);
            return Utf8.Read(source.Name);
        }
    }
}
}
