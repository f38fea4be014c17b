using ScottPlot;

namespace FairLinear.Paper;

/// <summary>A picture of several plots in one style, with colours that are safe for colour-blind readers.</summary>
internal sealed class Panels(int rows, int columns)
{
    public static readonly Color[] Colours =
    [
        .. new[] { "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#000000" }.Select(Color.FromHex),
    ];

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle,
        MarkerShape.FilledSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.FilledDiamond,
        MarkerShape.OpenCircle,
    ];

    private readonly List<Plot> _plots = [];

    public static void Line(
        Plot plot,
        int series,
        string name,
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        float markerSize = 8
    )
    {
        var line = plot.Add.Scatter(xs.ToArray(), ys.ToArray(), Colours[series]);
        (line.LegendText, line.LineWidth, line.MarkerShape, line.MarkerSize) = (name, 2, Markers[series], markerSize);
    }

    public Plot Add(string title, string x, string y, Alignment? legend = null)
    {
        var plot = new Plot();
        plot.Title(title, 15);
        plot.XLabel(x, 13);
        plot.YLabel(y, 13);
        plot.Axes.Bottom.Label.Bold = plot.Axes.Left.Label.Bold = false;
        plot.Legend.IsVisible = legend is not null;
        (plot.Legend.Alignment, plot.Legend.ShadowColor) = (legend ?? default, Colors.Transparent);
        _plots.Add(plot);
        return plot;
    }

    public void Save(string path, int width = 520, int height = 360)
    {
        var picture = new Multiplot();
        picture.Reset(_plots[0]);
        picture.Layout = new ScottPlot.MultiplotLayouts.Grid(rows, columns);
        _plots.Skip(1).ToList().ForEach(picture.AddPlot);
        picture.SavePng(path, columns * width, rows * height);
    }
}
