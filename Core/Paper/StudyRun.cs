using System.Diagnostics.CodeAnalysis;
using WpMec.Sweeps;

namespace WpMec.Paper;

/// <summary>A study by one method, which gathers all its results.</summary>
[Experimental("WPMEC")]
public sealed class StudyRun
{
    public StudyRun(Study study, Method method)
    {
        (Study, Spec) = (study, study.Spec with { Method = method });
        IReadOnlyList<string> names = ResultColumns.Of(Spec);
        Rows = new(names, Spec.Schemes.Count, firstPoint: 0, (int)Spec.Points, new double[names.Count * Spec.Rows]);
    }

    public Study Study { get; }

    public SweepSpec Spec { get; }

    public ResultRows Rows { get; }

    /// <summary>How many of its solves could not be certified.</summary>
    public int Uncertified => Spec.Schemes.Sum(scheme => Rates(scheme).Zip(Column(scheme, SolutionField.UpperBound))
        .Count(pair => Certificate.RelativeGap(pair.First, pair.Second) > Certificate.Tolerance(Spec.Method)));

    public void Add(ResultRows part)
    {
        for (int column = 0; column < part.Names.Count; column++)
        {
            for (int scheme = 0; scheme < part.SchemeCount; scheme++)
            {
                part.Column(column, scheme).CopyTo(Rows.Column(column, scheme)[(int)part.FirstPoint..]);
            }
        }
    }

    /// <summary>A value for each point.</summary>
    public double[] Column(Scheme scheme, SolutionField field = SolutionField.Wscr) =>
        Rows.Column((int)field, Spec.Schemes.ToList().IndexOf(scheme)).ToArray();

    /// <summary>The objective's value at each point.</summary>
    public double[] Rates(Scheme scheme) => Column(scheme, SolutionColumns.ValueOf(Spec.Objective));

    /// <summary>The value of an axis's parameter at each of its steps.</summary>
    public double[] AxisValues(int axis) =>
        [.. Enumerable.Range(0, (int)Spec.Axes[axis].Count).Select(step => Spec.Axes[axis].Value(step, 0))];

    public ParameterSet ParametersAt(int point)
    {
        SweepCursor cursor = new(Spec);
        cursor.MoveTo(point);
        return cursor.Parameters;
    }

    /// <summary>At each point, the objective's value under joint over that under another scheme, less 1.</summary>
    public double[] GainsOver(Scheme other) =>
        [.. Rates(Scheme.Joint).Zip(Rates(other), (joint, baseline) => (joint / baseline) - 1)];

    /// <summary>The most by which another run's WSCR differs, relatively, at any point under any scheme.</summary>
    public double Disagreement(StudyRun other) =>
        Spec.Schemes.Max(scheme => other.Column(scheme).Zip(Column(scheme), Certificate.RelativeGap).Max());
}
