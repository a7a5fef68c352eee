%!test
%! s = wpmec_solve();
%! assert(s.wscr, 31040.16792, -1e-9);
%! assert(s.uncertified, false);

%!test
%! d = [5 9 20]; p = [1; 3]; mu = cat(3, 0.4, 0.8);
%! s = wpmec_solve('d_20', d, 'p0', p, 'mu', mu);
%! [P, D, M] = ndgrid(p, d, mu(:));
%! assert(s.wscr, arrayfun(@(p, d, mu) wpmec_solve('d_20', d, 'p0', p, 'mu', mu).wscr, P, D, M));
%! assert(numel(unique(s.wscr)), 12);

%!assert(size(wpmec_solve('d_20', []).wscr), [0 0])
%!assert(size(wpmec_solve('d_20', zeros(0, 1), 'p0', 1:3).uncertified), [0 3])
%!assert(wpmec_solve('d_20', int8([5 9]), 'p0', single(2), 'mu', sparse(0.5)), wpmec_solve('d_20', [5 9], 'p0', 2, 'mu', 0.5))
%!assert(wpmec_solve('bandwidth', {'100 kHz'; 2e4}, 'p0', '2 W'), wpmec_solve('bandwidth', [1e5; 2e4], 'p0', 2))
%!assert(wpmec_solve(struct('d_20', 5:7, 'p0', 1), 'P0', 2), wpmec_solve('d_20', 5:7, 'p0', 2))
%!assert(wpmec_solve('f_max', Inf).wscr > wpmec_solve().wscr)
%!assert(wpmec_solve('columns', 'x1'), struct('x1', wpmec_solve().x1))
%!assert(fieldnames(wpmec_solve('columns', {'x2', 'wscr'})), {'x2'; 'wscr'})

%!test
%! before = wpmec_solve();
%! clear('wpmec_solve', 'wpmec_mex');
%! assert(wpmec_solve(), before);

%!function refused(pattern, varargin)
%!  try
%!    wpmec_solve(varargin{:});
%!  catch fault
%!    assert(fault.identifier, 'wpmec:badInput');
%!    assert(~isempty(regexp(fault.message, pattern, 'once')), '%s', fault.message);
%!    return
%!  end
%!  error('It was accepted.');
%!endfunction

%!test refused('^d_20\(3\): ', 'd_20', [5 10 -1])
%!test refused('^d_20\(700\): ', 'd_20', [ones(1, 699), -1], 'p0', [1; 2])
%!test refused('^mu\(2\): ', 'd_20', 5:7, 'mu', [0.5; NaN])
%!test refused('^mu\(2,1\): ', 'd_20', cat(3, 5, 6), 'mu', [0.5 0.5; 7 0.5])
%!test refused('^p0\(2\): ', 'p0', {'1 W', '2 m'})
%!test refused('^p0\(2\): ', 'p0', {1, [2 3]})
%!test refused('^p0', 'p0', -1)
%!test refused('p0', 'p0', '')
%!test refused('%s µ', 'p0', '%s µ')
%!test refused('p0 must be one piece', 'p0', ['1' char(0) '0'])
%!test refused('g1 takes real numbers', 'g1', 1e-6i)
%!test refused('p0 takes real numbers', 'p0', true)
%!test refused('p0 \[1 2\], mu \[1 3\]', 'p0', [1 2], 'mu', [1 1 1])
%!test refused('d_e1', 'g1', 1e-6, 'd_e1', 3)
%!test refused('d20x', 'd20x', [])
%!test refused('best', 'scheme', 'best')
%!test refused('scheme must be one piece', 'scheme', {'joint', 'none'})
%!test refused('speed', 'columns', 'speed')
%!test refused('abacus', 'hardware', 'abacus')
%!test refused('pairs', 'p0')
%!test refused('A name', 1, 2)
%!test refused('p0 is given twice', 'p0', 1, 'p0', 2)
%!test refused('array of structs', struct('p0', {1, 2}))

%!function build_with(variable, value)
%!  names = {'WPMEC_NATIVE_DIR', 'PATH'};
%!  before = cellfun(@getenv, names, 'UniformOutput', false);
%!  restore = onCleanup(@() cellfun(@setenv, names, before));
%!  setenv('WPMEC_NATIVE_DIR', '');
%!  setenv(variable, value);
%!  wpmec_build();
%!endfunction

%!error <needs the .NET 10 SDK> build_with('PATH', tempname())
%!error <no native library> build_with('WPMEC_NATIVE_DIR', tempname())
