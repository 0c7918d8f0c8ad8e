function zdiag_build(target)
% Builds zdiag's functions on the MEX gateway, with no need for configure or make.
%
%   zdiag_build(target)
%
% fills the directory target, by default zdiag-mex in the current one; then
% addpath(target). It needs GCC or Clang and POSIX threads. It works in Octave,
% and is written for MATLAB too, where it has not been tested.

if nargin < 1
    target = fullfile(pwd(), 'zdiag-mex');
end
here = fileparts(mfilename('fullpath'));
root = fileparts(fileparts(here));
core = regexp(fileread(fullfile(root, 'core', 'sources.mk')), 'core/\S+\.c(?=\s)', 'match');
binding = dir(fullfile(here, '*.cc'));
sources = [fullfile(root, core), fullfile(here, setdiff({binding.name}, {'oct.cc', 'forward.cc'}))];

in_octave = exist('OCTAVE_VERSION', 'builtin') ~= 0;
c_flags = ['-O2 ' core_flags(root, in_octave) ' -pthread -DZDIAG_WITH_THREADS'];
cxx_flags = '-std=c++17 -O2';
libraries = {'-lpthread'};
% The core knows only a LAPACK with 32-bit integers, which MATLAB's is not.
if in_octave && isempty(strtrim(mkoctfile('-p', 'F77_INTEGER8_FLAG')))
    c_flags = [c_flags ' -DZDIAG_WITH_LAPACK'];
    libraries = [libraries, strsplit(strtrim(mkoctfile('-p', 'LAPACK_LIBS'))), ...
        strsplit(strtrim(mkoctfile('-p', 'BLAS_LIBS')))];
end

make_directory(target);
copyfile(fullfile(here, 'functions', '*'), target, 'f');

% Sources in different directories share names, so each object gets a directory of its own.
scratch = tempname();
make_directory(scratch);
remove_scratch = onCleanup(@() remove_directory(scratch, in_octave));
include = ['-I' fullfile(root, 'core', 'include')];
objects = cell(size(sources));
for k = 1:numel(sources)
    [~, name, extension] = fileparts(sources{k});
    directory = fullfile(scratch, sprintf('%d', k));
    make_directory(directory);
    objects{k} = fullfile(directory, [name '.o']);
    if strcmp(extension, '.c')
        [variable, flags] = deal('CFLAGS', c_flags);
    else
        [variable, flags] = deal('CXXFLAGS', cxx_flags);
    end
    if in_octave
        flags = strsplit(flags);
        run_mex('-c', flags{:}, include, sources{k}, '-o', objects{k});
    else
        run_mex('-c', [variable '=$' variable ' ' flags], include, sources{k}, ...
            '-outdir', directory);
    end
end

gateway = fullfile(target, ['zdiag_gateway.' mexext()]);
if in_octave
    run_mex(objects{:}, libraries{:}, '-o', gateway);
else
    run_mex('-cxx', objects{:}, libraries{:}, '-output', gateway);
end
fprintf('zdiag is built. To use it: addpath(''%s'')\n', target);
end

% The flags of core/flags.mk. Only Octave names the compiler on which to try the optional ones.
function flags = core_flags(root, in_octave)
text = fileread(fullfile(root, 'core', 'flags.mk'));
value_of = @(name) regexp(text, ['(?<=' name ' = )[^\r\n]*'], 'match', 'once');
flags = value_of('core_flags');
if in_octave
    compiler = strtrim(mkoctfile('-p', 'CC'));
    for flag = strsplit(value_of('core_optional_flags'))
        [status, ~] = system([compiler ' -Werror ' flag{1} ' -E - </dev/null 2>&1']);
        if status == 0
            flags = [flags ' ' flag{1}];
        end
    end
end
end

function run_mex(varargin)
if mex(varargin{:}) ~= 0
    error('zdiag:build', 'zdiag_build: failed: mex %s', strjoin(varargin));
end
end

function make_directory(name)
[made, cause] = mkdir(name);
if ~made
    error('zdiag:build', 'zdiag_build: cannot make %s: %s', name, cause);
end
end

function remove_directory(name, in_octave)
if in_octave
    confirm_recursive_rmdir(false, 'local');
end
rmdir(name, 's');
end
