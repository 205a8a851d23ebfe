using System.Text;
using System.Xml;
using System.Xml.Linq;
using Cfr.Common;

namespace Cfr.Host.Output;

/// <summary>The elements that a <see cref="Plot"/> is drawn with.</summary>
internal static class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    // These are Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly string[] Colours =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    private static readonly string[] Dashes = ["none", "7 3", "2 2.5", "9 3 2 3", "4 4"];

    public static XElement Element(string name, params (string Name, object Value)[] attributes)
    {
        var element = new XElement(Namespace + name);
        foreach ((string key, object value) in attributes)
            element.SetAttributeValue(key, value is double number ? Math.Round(number, 1) : value);
        return element;
    }

    public static XElement Title(string text) => new(Namespace + "title", XmlSafe(text));

    /// <summary>Curves differ in dash as well as colour, so they can be told apart in black and white.</summary>
    public static XElement Stroke(int curveIndex, IEnumerable<(double X, double Y)> pixels) => Element(
        "polyline",
        ("points", string.Join(' ', pixels.Select(pixel => $"{pixel.X:0.#},{pixel.Y:0.#}"))),
        ("fill", "none"),
        ("stroke", Colours[curveIndex % Colours.Length]),
        ("stroke-width", 1.8),
        ("stroke-linejoin", "round"),
        ("stroke-dasharray", Dashes[curveIndex % Dashes.Length]));

    public static XElement Text(string text, double x, double y, string anchor)
    {
        XElement element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor));
        element.Add(XmlSafe(text));
        return element;
    }

    /// <summary>Drops the characters that XML cannot hold even when they are escaped.</summary>
    private static string XmlSafe(string text)
    {
        static bool IsAllowed(Rune rune) => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value);
        return string.Concat(Printable.Line(text).EnumerateRunes().Where(IsAllowed));
    }
}
