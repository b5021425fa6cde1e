// tsx lets Node load steps that are written in TypeScript.
import 'tsx';
import 'likewise/cucumber';
