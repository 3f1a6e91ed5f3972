<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.thalweg</groupId>
    <artifactId>thalweg-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>thalweg-engine</artifactId>
  <description>Finds providers and runs a method on a problem.</description>

  <dependencies>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
