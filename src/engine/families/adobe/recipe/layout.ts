/** What marks a folder as one of Adobe's Spark recipes. */
export const POM = 'pom.xml';
export const SETUP = 'setup.py';
export const REQUIREMENTS = 'requirements.txt';

/** The Maven artifact, less its Scala version. */
export const SPARK_SDK = 'authoring-sdk_';
export const PYSPARK_SDK = 'model-authoring-sdk-pyspark';
